// Prints an estimate a second. Replace the constants with {{window}}.
#include <celltwin.h>

static int32_t samples[CELLTWIN_STEPS * CELLTWIN_INPUTS];

void setup()
{
    Serial.begin(115200);
}

void loop()
{
    for (int step = 0; step < CELLTWIN_STEPS; step++) {
        int32_t *sample = &samples[step * CELLTWIN_INPUTS];
{{#signals}}
        sample[CELLTWIN_INPUT_{{constant}}] = {{typical}};  // {{unit}}
{{/signals}}
    }
    Serial.println(celltwin_predict(samples, NULL));
    delay(1000);
}
