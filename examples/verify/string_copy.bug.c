/* Planted bug: the destination has no room for the terminator. */
/*@ requires valid_read_string(s) && \valid(d + (0..strlen(s) - 1));
    requires \separated(d + (0..strlen(s)), s + (0..strlen(s)));
    assigns d[0..strlen(s)];
    ensures \forall integer k; 0 <= k <= \old(strlen(s)) ==> d[k] == \old(s[k]);
*/
void copy(char *d, const char *s)
{
    /*@ loop invariant 0 <= s - \at(s, Pre) <= \at(strlen(s), Pre);
        loop invariant d - \at(d, Pre) == s - \at(s, Pre);
        loop invariant \forall integer k; 0 <= k < s - \at(s, Pre) ==> \at(d, Pre)[k] == \at(s[k], Pre);
        loop assigns d, s, \at(d, Pre)[0..\at(strlen(s), Pre)];
    */
    while ((*d++ = *s++))
        ;
}
