import { expect, test } from 'vitest';
import { parseCue } from '../../../shared/disc/cue.ts';
import { cueSheet } from '../../support/sectors.ts';

test('tracks start at their stored pregap, and remarks are passed over', () => {
  const sheet = `REM SESSION 01\nfile "My disc.bin" binary\n\ttrack 01 mode2/2352\n index 01 00:00:00
    POSTGAP 00:00:10\nREM LEAD-OUT 01:30:00\nTRACK 02 AUDIO\nPREGAP 00:02:00\nINDEX 00 01:02:03\nINDEX 01 01:04:03`;
  expect(parseCue(sheet)).toEqual([
    {
      name: 'My disc.bin',
      tracks: [
        { isData: true, sectorSize: 2352, start: 0, omitted: 0 },
        { isData: false, sectorSize: 2352, start: 4653, omitted: 160 },
      ],
    },
  ]);
});

test('a track whose pregap ends one file goes on in the next', () => {
  const files = parseCue(`FILE a.bin BINARY\nTRACK 01 AUDIO\nINDEX 01 00:00:00
    TRACK 02 MODE2/2352\nINDEX 00 00:10:00\nFILE b c.bin BINARY\nINDEX 01 00:00:00`);
  expect(files.map(({ name, tracks }) => [name, tracks.map(({ isData }) => isData)])).toEqual([
    ['a.bin', [false, true]],
    ['b c.bin', [true]],
  ]);
});

test.each(['../../disc.bin', '/srv/disc.bin', 'C:\\dumps\\disc.bin'])('%s is only a name', (file) => {
  expect(parseCue(cueSheet([{ file }]))[0].name).toBe('disc.bin');
});

test.each([
  ['', /lists no tracks/],
  ['TRACK 01 AUDIO', /Line 1 .* before any file/],
  ['FILE a\nTRACK 01 MODE9/1', /Line 2 .* kind of track/],
  ['FILE a\nTRACK 01 AUDIO\nINDEX 01 soon', /Line 3 .* mm:ss:ff/],
  [cueSheet([{ file: 'a' }, { start: 9 }, { start: 8 }]), /back in time/],
  [cueSheet([{ file: 'a' }, ...Array(99).fill({})]), /too many tracks.* 99/],
])('a bad sheet is refused (%#)', (sheet, message) => {
  expect(() => parseCue(sheet)).toThrow(message);
});
