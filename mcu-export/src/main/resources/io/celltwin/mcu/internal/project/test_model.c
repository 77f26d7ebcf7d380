/* Gives the trained model inputs that samples would seldom produce, and compares it with celltwin's integer reference. */
#include "celltwin_model.h"
#include "check.h"

/*
 * Each vector starts from the inputs of the one before. It holds the number of inputs that change, the index and new
 * value of each, the expected output and the expected out-of-range flag.
 */
{{#heads}}
static const int32_t {{name}}_vectors[] = {
{{vectors}}
};

{{/heads}}
static void run(const char *what, int32_t (*model)(const int32_t *, bool *), const int32_t *next, size_t length)
{
    static int32_t inputs[{{mostInputs}}];
    const int32_t *const end = next + length;

    for (int32_t vector = 0; next != end; vector++) {
        for (int32_t changes = *next++; changes > 0; changes--, next += 2) {
            inputs[next[0]] = next[1];
        }
        bool out_of_range = false;
        check(what, vector, model(inputs, &out_of_range), *next++);
        check(what, vector, out_of_range, *next++);
    }
}

void test_model(void)
{
{{#heads}}
    run("{{name}} vector", celltwin_{{name}}, {{name}}_vectors, sizeof {{name}}_vectors / sizeof(int32_t));
{{/heads}}
}
