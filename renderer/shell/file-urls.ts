/** The paths among the lines of a `text/uri-list` (RFC 2483), which a file manager may send with a drop. */
export function pathsInUriList(list: string): string[] {
  return list
    .split(/\r?\n/)
    .filter((line) => line.startsWith('file:'))
    .map((line) => {
      const { host, pathname } = new URL(line);
      // A per cent sign that starts no escape is part of the name.
      const path = decodeURIComponent(pathname.replace(/%(?![\da-f]{2})/gi, '%25'));
      return host ? `//${host}${path}` : path.replace(/^\/(?=[a-z]:)/i, '');
    });
}
