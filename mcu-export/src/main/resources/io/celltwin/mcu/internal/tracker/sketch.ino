// Prints the cell's SOH whenever it is updated. Replace the three constants with readings of your sensors.
#include <celltwin.h>

static celltwin_state_t cell;
static uint32_t last_sample_ms;

void setup()
{
    Serial.begin(115200);
    celltwin_start(&cell, CELLTWIN_SOH_ONE, 0);
}

void loop()
{
    const uint32_t elapsed_ms = millis() - last_sample_ms;
    if (elapsed_ms < 1000) {
        return;
    }
    last_sample_ms += elapsed_ms;

    const int32_t current_uA = 0, voltage_uV = {{example.beforeUv}}, temperature_mdegC = 25000;
    if (celltwin_push(&cell, elapsed_ms, current_uA, voltage_uV, temperature_mdegC)) {
        Serial.print("SOH in ppm: ");
        Serial.println(celltwin_soh_to_ppm(celltwin_get_soh(&cell)));
    }
}
