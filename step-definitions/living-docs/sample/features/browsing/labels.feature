Feature: Labels </script><img src=x onerror="window.ran=true">
  <b onmouseover="window.ran=true">Labels</b> hold anything.

  @<svg/onload=window.ran=true>
  Example: A label with markup <script>window.ran=true</script>
    Then the label "<img src=x onerror=window.ran=true>" is refused
      | <script>window.ran=true</script> |
