/*@ requires n >= 0 && \valid(a + (0..n-1));
    assigns a[0..n-1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == \max(0, \old(a[k]));
*/
void clear_negatives(int *a, int n)
{
    int i = 0;
    /*@ loop invariant 0 <= i <= n;
        loop invariant \forall integer k; 0 <= k < i ==> a[k] == \max(0, \at(a[k], Pre));
        loop assigns i, a[0..i-1];
    */
    while (i < n) {
        if (a[i] >= 0) {
            i++;
            continue;
        }
        a[i++] = 0;
    }
}
