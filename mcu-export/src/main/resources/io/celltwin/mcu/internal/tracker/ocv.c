/* The twin's open-circuit voltage (OCV) at several ages. SOH, SOC and charge are shares here, in units of 2^-16. */
#include "celltwin_ocv.h"

#include "celltwin_math.h"
#include "celltwin_port.h"

#define AGES {{ages}}
#define STEPS {{steps}}

/* The standard deviation of a rested voltage around the curves, with any hysteresis. */
#define ERROR_UV INT32_C({{errorUv}})

static const int32_t sohs[AGES] = {{sohs}};

/* The charge from an SOC of 0 to 1. */
static const int32_t capacities[AGES] = {{capacities}};

/* At even steps of SOC from 0 to 1. They never fall. */
static const int32_t curves_uV[AGES][STEPS + 1] = {
{{#curves}}
    {{.}},
{{/curves}}
};

static NEVER_INLINE int32_t soc(const int32_t *curve, int32_t voltage_uV)
{
    if (voltage_uV <= curve[0] || voltage_uV >= curve[STEPS]) {
        return voltage_uV <= curve[0] ? 0 : SHARE_ONE;
    }
    int32_t below = 0;
    while (curve[below + 1] <= voltage_uV) {
        below++;
    }
    const int64_t beyond = (int64_t)(voltage_uV - curve[below]) * SHARE_ONE / (curve[below + 1] - curve[below]);
    return (below * SHARE_ONE + (int32_t)beyond) / STEPS;
}

static NEVER_INLINE int32_t charge_between(int age, int32_t from_uV, int32_t to_uV)
{
    return (int32_t)((int64_t)(soc(curves_uV[age], to_uV) - soc(curves_uV[age], from_uV)) * capacities[age] / SHARE_ONE);
}

/* The SOH lies on the straight line through the two ages around the present one. */
bool celltwin_ocv_read(int32_t present_soh, const int32_t row[FEATURES], reading_t *reading)
{
    const int32_t from_uV = row[ANCHOR_VOLTAGE], to_uV = row[VOLTAGE], charge = row[CHARGE];
    int age = 0;
    while (age < AGES - 2 && present_soh >> 14 > sohs[age + 1]) {
        age++;
    }
    const int32_t older = charge_between(age, from_uV, to_uV);
    const int32_t rise = charge_between(age + 1, from_uV, to_uV) - older;
    if (rise == 0 || (rise > 0) != (charge > 0)) {
        return false;
    }
    const int64_t from_error = charge_between(age + 1, from_uV - ERROR_UV, from_uV + ERROR_UV) / 2;
    const int64_t to_error = charge_between(age + 1, to_uV - ERROR_UV, to_uV + ERROR_UV) / 2;
    const int64_t gain_error = charge / 100; /* a current sensor's gain is good to about 1 % */
    const int64_t error = celltwin_root(from_error * from_error + to_error * to_error + gain_error * gain_error);
    const int32_t span = sohs[age + 1] - sohs[age];
    const int64_t soh = sohs[age] + ((int64_t)charge - older) * span / rise;
    const int64_t deviation = error * span / magnitude(rise);
    if (soh < 0 || soh >= 2 * SHARE_ONE || deviation > SHARE_ONE / 4) {
        return false;
    }
    reading->soh = (int32_t)soh << 14;
    reading->deviation = (int32_t)deviation << 14;
    return true;
}
