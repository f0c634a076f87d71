/* Planted bug: the value that was kept is not used. */
/*@ requires \valid(a) && \valid(b);
    assigns *a, *b;
    ensures *a == \old(*b) && *b == \old(*a);
*/
void swap(int *a, int *b)
{
    int kept = *a;
    *a = *b;
    *b = *a;
}
