/* Eisner's algorithm, as ../projective.py defines it. Its tables have the same names here. */

#include <stdlib.h>

#include "kernel.h"

typedef struct {
    float cost;
    ptrdiff_t place;
} Least;

/* The least of rising[0] + falling[0], rising[1] + falling[-1] and so on, with the place of the first such pair. */
static Least least_sum(const float *rising, const float *falling, ptrdiff_t count) {
    Least least = {rising[0] + falling[0], 0};
    for (ptrdiff_t k = 1; k < count; k++)
        if (rising[k] + falling[-k] < least.cost) least = (Least){rising[k] + falling[-k], k};
    return least;
}

/* A table has a row for each word, and a column for each width of a span. */
#define AT(table, word, width) (table + (word) * size + (width))

typedef struct {
    ptrdiff_t size;
    float *right_from, *right_to, *left_from, *left_to, *open_right, *open_left;
} Chart;

static Least inside(const Chart *chart, ptrdiff_t first, ptrdiff_t last) {
    const ptrdiff_t size = chart->size, width = last - first;
    return least_sum(AT(chart->right_from, first, 0), AT(chart->left_to, last, width - 1), width);
}

static Least rightwards(const Chart *chart, ptrdiff_t head, ptrdiff_t edge) {
    const ptrdiff_t size = chart->size, width = edge - head;
    return least_sum(AT(chart->open_right, head, 1), AT(chart->right_to, edge, width - 1), width);
}

static Least leftwards(const Chart *chart, ptrdiff_t head, ptrdiff_t edge) {
    const ptrdiff_t size = chart->size, width = head - edge;
    return least_sum(AT(chart->left_from, edge, 0), AT(chart->open_left, head, width), width);
}

/* Gives their governors to the words between a head and an edge of its span. */
static void take_apart(const Chart *chart, ptrdiff_t head, ptrdiff_t edge, int32_t *governors) {
    if (head == edge) return;
    ptrdiff_t word =
        edge > head ? head + 1 + rightwards(chart, head, edge).place : edge + leftwards(chart, head, edge).place;
    governors[word] = (int32_t)(head + 1);
    ptrdiff_t first = head < word ? head : word, last = head < word ? word : head;
    ptrdiff_t cut = first + inside(chart, first, last).place;
    take_apart(chart, word, edge, governors);
    take_apart(chart, first, cut, governors);
    take_apart(chart, last, cut + 1, governors);
}

int best_tree(const float *regrets, ptrdiff_t size, int32_t *governors) {
    const ptrdiff_t area = size * size;
    float *tables = calloc(6 * area, sizeof(float));
    if (!tables) return 0;
    Chart chart = {
        size, tables, tables + area, tables + 2 * area, tables + 3 * area, tables + 4 * area, tables + 5 * area,
    };
    for (ptrdiff_t width = 1; width < size; width++) {
        for (ptrdiff_t first = 0, last = width; last < size; first++, last++) {
            float between = inside(&chart, first, last).cost;
            *AT(chart.open_right, first, width) = between + regrets[last * (size + 1) + first + 1];
            *AT(chart.open_left, last, width) = between + regrets[first * (size + 1) + last + 1];
            float right = rightwards(&chart, first, last).cost, left = leftwards(&chart, last, first).cost;
            *AT(chart.right_from, first, width) = *AT(chart.right_to, last, width) = right;
            *AT(chart.left_from, first, width) = *AT(chart.left_to, last, width) = left;
        }
    }
    Least root = {0, 0};
    for (ptrdiff_t word = 0; word < size; word++) {
        float sides = *AT(chart.left_from, 0, word) + *AT(chart.right_to, size - 1, size - 1 - word);
        float cost = sides + regrets[word * (size + 1)];
        if (!word || cost < root.cost) root = (Least){cost, word};
    }
    governors[root.place] = 0;
    take_apart(&chart, root.place, 0, governors);
    take_apart(&chart, root.place, size - 1, governors);
    free(tables);
    return 1;
}
