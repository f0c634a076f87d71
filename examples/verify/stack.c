#define CAPACITY 4

struct stack {
    int count;
    int items[CAPACITY];
};

/*@ predicate intact(struct stack *s) = \valid(s) && 0 <= s->count <= CAPACITY; */

/*@ requires intact(s);
    behavior full:
      assumes s->count == CAPACITY;
      assigns \nothing;
      ensures \result == 0;
    behavior room:
      assumes s->count < CAPACITY;
      assigns s->count, s->items[s->count];
      ensures \result == 1 && s->count == \old(s->count) + 1 && s->items[s->count - 1] == item;
    complete behaviors full, room;
*/
int push(struct stack *s, int item)
{
    if (s->count >= CAPACITY)
        return 0;
    s->items[s->count++] = item;
    return 1;
}

/*@ requires intact(s) && s->count > 0;
    assigns s->count;
    ensures s->count == \old(s->count) - 1 && \result == s->items[s->count];
*/
int pop(struct stack *s)
{
    return s->items[--s->count];
}

//@ ensures \result == y;
int last_in(int x, int y)
{
    struct stack s = { 0 };
    push(&s, x);
    push(&s, y);
    return pop(&s);
}
