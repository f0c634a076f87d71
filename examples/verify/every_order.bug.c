/* Planted bug: the result is right only if the operands are evaluated from left to right. */
static int counter;

/*@ requires counter < 1000;
    assigns counter;
    ensures counter == \old(counter) + 1 && \result == counter;
*/
int next(void)
{
    return ++counter;
}

/*@ requires 0 <= counter < 100;
    assigns counter;
    ensures \result == 2 * \old(counter) + 3;
*/
int two(void)
{
    return 2 * next() + (next(), 1);
}
