#include "windows.h"

const window_t windows[WINDOWS] = {
{{#windows}}
    {
        .start_soh = INT64_C({{startSoh}}),
        .expected_fall = {{fall}},
        .current = {{current}},
        .voltage = {{voltage}},
        .temperature = {{temperature}},
    },
{{/windows}}
};
