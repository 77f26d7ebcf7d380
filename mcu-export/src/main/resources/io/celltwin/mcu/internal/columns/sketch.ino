// Prints one prediction a second. Replace the constants with your own features, in counts.
#include <celltwin.h>

void setup()
{
    Serial.begin(115200);
}

void loop()
{
    int32_t inputs[CELLTWIN_INPUTS];
{{#columns}}
    inputs[CELLTWIN_INPUT_{{constant}}] = {{typical}};
{{/columns}}
    Serial.println(celltwin_predict(inputs, NULL));
    delay(1000);
}
