/* Planted bug: the pointers may be equal, and then two writes are unsequenced. */
/*@ requires \valid(p) && \valid(q);
    requires 0 <= *p < 100 && 0 <= *q < 100;
    assigns *p, *q;
    ensures \result == \old(*p + *q);
*/
int bump_both(int *p, int *q)
{
    return (*p)++ + (*q)++;
}
