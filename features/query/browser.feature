Feature: Queries in a browser
  The package has no dependency, uses nothing of Node's, and makes no code from text.

  Example: It is small
    Then "@keelson/query" bundles, minified and gzipped, to under 12 kB with no other package

  @interop @chromium
  Example: It runs under a strict content policy
    When a page under the policy "default-src 'none'; script-src 'self'" runs:
      """js
      await fromAsync(from([3, 1, 2, 3]).distinct().order()).select((n) => n * 10).toArray()
      """
    Then the result is [10, 20, 30]
