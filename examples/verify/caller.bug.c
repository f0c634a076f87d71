/* Planted bug: a call breaks its callee's precondition. */
/*@ requires \valid(a) && \valid(b) && \separated(a, b);
    assigns *a, *b;
    ensures *a == \min(\old(*a), \old(*b)) && *b == \max(\old(*a), \old(*b));
*/
void order(int *a, int *b)
{
    if (*a > *b) {
        int kept = *a;
        *a = *b;
        *b = kept;
    }
}

/*@ assigns \nothing;
    ensures \result == \max(\min(x, y), \min(\max(x, y), z));
*/
int median(int x, int y, int z)
{
    order(&x, &y);
    order(&y, &y);
    order(&x, &y);
    //@ assert x <= y <= z;
    return y;
}
