/* Reads a CSV table of numbers from standard input, for the replay tool. It is no part of the firmware. */
#ifndef CSV_H
#define CSV_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CSV_LONGEST_ROW 1048576
#define CSV_MOST_COLUMNS 16384
#define CSV_ABSENT (-1)

/* The names that one column may go by, the preferred one first. */
#define NAMES(...) (const char *const[]){__VA_ARGS__, NULL}

typedef struct {
    long line;
    int count;
    char *cells[CSV_MOST_COLUMNS];
    char text[CSV_LONGEST_ROW];
} csv_t;

static inline void fail(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs("replay: ", stderr);
    vfprintf(stderr, format, values);
    fputs("\n", stderr);
    va_end(values);
    exit(2);
}

/* Accepts a finite number and nothing after it. */
static inline bool parse_number(const char *text, double *number)
{
    char *end;
    *number = strtod(text, &end);
    return end != text && *end == '\0' && *number - *number == 0;
}

/* floor(value + 0.5), held between min and max. This is how celltwin turns a reading into a count. */
static inline int64_t round_within(double value, int64_t min, int64_t max)
{
    const double raised = value + 0.5;
    if (raised <= (double)min || raised >= (double)max) {
        return raised <= (double)min ? min : max;
    }
    const int64_t truncated = (int64_t)raised;
    return (double)truncated > raised ? truncated - 1 : truncated;
}

/* Cuts off the cell that starts at *text, without its quotes and outer spaces. Leaves *text NULL after the last. */
static inline char *csv_cut_cell(char **text)
{
    char *const cell = *text + strspn(*text, " \t");
    char *from = cell, *to = cell;
    for (bool quoted = false; *from != '\0' && (quoted || *from != ','); from++) {
        if (*from != '"') {
            *to++ = *from;
        } else if (quoted && from[1] == '"') {
            *to++ = *from++;
        } else {
            quoted = !quoted;
        }
    }
    *text = *from == ',' ? from + 1 : NULL;
    while (to > cell && strchr(" \t\r\n", to[-1]) != NULL) {
        to--;
    }
    *to = '\0';
    return cell;
}

/* Reads the next row that is not blank. Returns false at the end of the input. */
static inline bool csv_read_row(csv_t *csv)
{
    do {
        if (fgets(csv->text, CSV_LONGEST_ROW, stdin) == NULL) {
            return false;
        }
        csv->line++;
    } while (csv->text[strspn(csv->text, ", \t\r\n")] == '\0');

    const bool has_byte_order_mark = strncmp(csv->text, "\xEF\xBB\xBF", 3) == 0;
    char *rest = csv->text + (has_byte_order_mark ? 3 : 0);
    if (strlen(csv->text) == CSV_LONGEST_ROW - 1) {
        fail("line %ld is too long", csv->line);
    }
    for (csv->count = 0; rest != NULL && csv->count < CSV_MOST_COLUMNS; csv->count++) {
        csv->cells[csv->count] = csv_cut_cell(&rest);
    }
    return true;
}

static inline void csv_read_header(csv_t *csv)
{
    if (!csv_read_row(csv)) {
        fail("the input is empty. Give a CSV file on standard input: ./replay < file.csv");
    }
}

/* Both look in the header, so call them before the first row is read. */
static inline int csv_find(const csv_t *csv, const char *const *names)
{
    for (; *names != NULL; names++) {
        for (int column = 0; column < csv->count; column++) {
            if (strcmp(csv->cells[column], *names) == 0) {
                return column;
            }
        }
    }
    return CSV_ABSENT;
}

static inline int csv_require(const csv_t *csv, const char *const *names)
{
    const int column = csv_find(csv, names);
    if (column == CSV_ABSENT) {
        fail("line %ld has no column '%s'. The first line must name the columns, with commas between. "
             "'celltwin convert' rewrites a cycler's export in this form", csv->line, *names);
    }
    return column;
}

static inline double csv_number(const csv_t *csv, int column)
{
    double number = 0;
    if (column >= csv->count || !parse_number(csv->cells[column], &number)) {
        fail("line %ld has no number in column %d", csv->line, column + 1);
    }
    return number;
}

static inline void csv_warn_of_step(const csv_t *csv, double step_s, double period_s)
{
    fprintf(stderr, "replay: line %ld comes %g s after the last, but every row counts as %g s. "
            "Resample the log with 'celltwin convert --period %g'\n", csv->line, step_s, period_s, period_s);
}

#endif
