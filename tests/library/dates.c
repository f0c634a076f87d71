#include <stdio.h>
#include <time.h>

static void show(time_t seconds) {
  char text[200];
  strftime(text, sizeof text, "%a %A %b %B %c|%C %D %e %F %g %G %I %j %p %r %R %u %U %V %w %W %Ey %z %%", gmtime(&seconds));
  puts(text);
}

int main(void) {
  show(0);
  show(-1);
  show(951782400);
  show(1609459200);
  show(1735560000);
  show(400000000000);

  struct tm date = {.tm_year = 123, .tm_mon = 14, .tm_mday = 0, .tm_min = -1};
  time_t seconds = mktime(&date);
  printf("%lld %d %s", (long long)seconds, date.tm_yday, asctime(&date));
  char small[4];
  printf("%zu %g %s", strftime(small, sizeof small, "%Y", &date), difftime(seconds, 60), ctime(&seconds));
}
