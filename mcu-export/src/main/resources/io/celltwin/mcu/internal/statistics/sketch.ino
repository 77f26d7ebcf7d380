// Prints the cell's SOH after every window. Replace the three constants with readings of your sensors, in counts.
#include <celltwin.h>

static celltwin_state_t cell;
static uint32_t last_sample_ms;

void setup()
{
    Serial.begin(115200);
    celltwin_start(&cell, CELLTWIN_SOH_ONE);
}

void loop()
{
    const uint32_t period_ms = CELLTWIN_PERIOD_US / 1000;
    if (millis() - last_sample_ms < period_ms) {
        return;
    }
    last_sample_ms += period_ms;

    const int16_t current = {{typicalCurrent}}, voltage = {{typicalVoltage}}, temperature = {{typicalTemperature}};
    if (celltwin_push(&cell, current, voltage, temperature)) {
        Serial.print("SOH in ppm: ");
        Serial.println(celltwin_soh_to_ppm(celltwin_get_soh(&cell)));
    }
}
