// flags: tasks-only
/* Reduced ordered binary decision diagrams. Equal nodes are shared through a hash table, whose buckets are lists that move
   a hit to the front. A second table of the same kind remembers the results of `choose`. */
#include <stdio.h>
#include <stdlib.h>

enum { VARIABLES = 6, BUCKETS = 13 };

typedef struct node {
    int variable;
    unsigned serial;
    const struct node *low, *high;
} Node;

typedef struct entry {
    unsigned key[3];
    const Node *value;
    struct entry *next;
} Entry;

typedef struct {
    Entry *buckets[BUCKETS];
} Table;

static const Node no = { VARIABLES, 0, NULL, NULL }, yes = { VARIABLES, 1, NULL, NULL };
static Table nodes, results;
static unsigned serials = 2;

static void *allocate(size_t size)
{
    void *memory = malloc(size);
    if (memory == NULL)
        abort();
    return memory;
}

/* The entry for a key, which is then the first of its bucket. A new one has no value yet. */
static Entry *look_up(Table *table, unsigned a, unsigned b, unsigned c)
{
    Entry **bucket = &table->buckets[((a * 31 + b) * 31 + c) % BUCKETS], **link = bucket, *entry;
    while ((entry = *link) != NULL && (entry->key[0] != a || entry->key[1] != b || entry->key[2] != c))
        link = &entry->next;
    if (entry != NULL) {
        *link = entry->next;
    } else {
        entry = allocate(sizeof *entry);
        *entry = (Entry){ { a, b, c }, NULL, NULL };
    }
    entry->next = *bucket;
    return *bucket = entry;
}

static const Node *make(int variable, const Node *low, const Node *high)
{
    if (low == high)
        return low;
    Entry *entry = look_up(&nodes, (unsigned)variable, low->serial, high->serial);
    if (entry->value == NULL) {
        Node *node = allocate(sizeof *node);
        *node = (Node){ variable, serials++, low, high };
        entry->value = node;
    }
    return entry->value;
}

static const Node *given(const Node *f, int variable, int truth)
{
    return f->variable != variable ? f : truth ? f->high : f->low;
}

static int least(int a, int b) { return a < b ? a : b; }

/* The diagram of `f ? g : h`. */
static const Node *choose(const Node *f, const Node *g, const Node *h)
{
    if (f == &yes || g == h)
        return g;
    if (f == &no)
        return h;
    Entry *entry = look_up(&results, f->serial, g->serial, h->serial);
    if (entry->value == NULL) {
        int top = least(f->variable, least(g->variable, h->variable));
        /* As arguments of `make`, these two would number the nodes in an unspecified order. */
        const Node *low = choose(given(f, top, 0), given(g, top, 0), given(h, top, 0));
        const Node *high = choose(given(f, top, 1), given(g, top, 1), given(h, top, 1));
        entry->value = make(top, low, high);
    }
    return entry->value;
}

static const Node *differ(const Node *f, const Node *g) { return choose(f, choose(g, &no, &yes), g); }

/* The number of assignments to the variables from `first` on that make `f` true. */
static unsigned models(const Node *f, int first)
{
    unsigned below = f->low == NULL ? f == &yes : models(f->low, f->variable + 1) + models(f->high, f->variable + 1);
    return below << (f->variable - first);
}

static void empty(Table *table, int owns_values)
{
    for (int i = 0; i < BUCKETS; i++) {
        for (Entry *entry; (entry = table->buckets[i]) != NULL; free(entry)) {
            table->buckets[i] = entry->next;
            if (owns_values)
                free((void *)entry->value);
        }
    }
}

/* The carry out of a three-bit adder, built in two ways. The diagrams are canonical, so equal functions are one pointer. */
int main(void)
{
    const Node *by_majority = &no, *by_propagation = &no;
    for (int bit = 0; bit < VARIABLES / 2; bit++) {
        const Node *a = make(2 * bit, &no, &yes);
        const Node *b = make(2 * bit + 1, &no, &yes);
        const Node *either = choose(a, &yes, b);
        by_majority = choose(by_majority, either, choose(a, b, &no));
        by_propagation = choose(differ(a, b), by_propagation, a);
    }
    printf("the carries are %s\n", by_majority == by_propagation ? "equal" : "different");
    printf("%u of %u sums carry\n", models(by_majority, 0), models(&yes, 0));
    empty(&results, 0);
    empty(&nodes, 1);
    return 0;
}
