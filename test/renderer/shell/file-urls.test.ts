import { expect, test } from 'vitest';
import { pathsInUriList } from '../../../renderer/shell/file-urls.ts';

// The forms of RFC 8089, appendices B and E.
test.each([
  ['file:///media/PHOTO%20CD/%C3%A9t%C3%A9\r\n', ['/media/PHOTO CD/été']],
  ['# a comment\r\nfile:/a\r\nfile://localhost/b', ['/a', '/b']],
  ['file:///D:/PHOTO_CD', ['D:/PHOTO_CD']],
  ['file://store/scans/disc.iso', ['//store/scans/disc.iso']],
  ['file:///100% done', ['/100% done']],
  ['https://example.org/disc.iso', []],
])('%j names %j', (list, paths) => expect(pathsInUriList(list)).toEqual(paths));
