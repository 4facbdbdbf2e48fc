// From the files of a dump to runs of sectors with consecutive disc addresses.
import type { CueTrack } from './cue.ts';
import { checkCount, LIMITS } from './limits.ts';
import type { ByteReader } from './reading.ts';
import { stampedAddress } from './sectors.ts';
import { findSectorSize, isRaw, SECTOR_SIZES, type SectorSize } from './shapes.ts';

export interface DumpFile {
  reader: ByteReader;
  /** From a CUE sheet. Null takes the whole file for one data track. */
  tracks: CueTrack[] | null;
}

export interface Run {
  reader: ByteReader;
  /** Of its first sector in the file, in bytes. */
  offset: number;
  sectorSize: SectorSize;
  sectors: number;
  /** Of its first sector on the disc. */
  address: number;
  /** The address in its first sector's own header, where sectors have one. */
  stamp: number | null;
}

/** The part of a run from sector `from` up to sector `to`. */
export function sliceRun(run: Run, from: number, to = run.sectors): Run {
  return {
    ...run,
    offset: run.offset + from * run.sectorSize,
    sectors: to - from,
    address: run.address + from,
    stamp: run.stamp === null ? null : run.stamp + from,
  };
}

/** Trusts the content over the CUE sheet, unless the sheet mixes sector sizes in one file. */
async function tracksOf({ reader, tracks }: DumpFile): Promise<CueTrack[]> {
  if (tracks && new Set(tracks.map(({ sectorSize }) => sectorSize)).size > 1) return tracks;
  const sectorSize = await findSectorSize(reader);
  if (!sectorSize) return tracks ?? [];
  return (tracks ?? [{ isData: true, start: 0, omitted: 0 }]).map((track) => ({ ...track, sectorSize }));
}

/** A run for each data track, empty where the file ends before it, addressed as if no gap had been left out. */
export async function dataTracks(files: DumpFile[]): Promise<Run[]> {
  const runs: Run[] = [];
  let address = 0;
  for (const file of files) {
    const tracks = await tracksOf(file);
    let offset = 0;
    for (const [i, track] of tracks.entries()) {
      const listed = (tracks.at(i + 1)?.start ?? Infinity) - track.start;
      const sectors = Math.min(listed, Math.floor((file.reader.size - offset) / track.sectorSize));
      const sectorSize = SECTOR_SIZES.find((size) => size === track.sectorSize);
      address += track.omitted;
      if (track.isData && sectorSize)
        runs.push({ reader: file.reader, offset, sectorSize, sectors, address, stamp: null });
      address += sectors;
      offset += sectors * track.sectorSize;
    }
  }
  return runs;
}

/** Between two sectors without addresses this close together, there is no room for a track. */
const SHORTEST_TRACK = 64;

/** A sector, and how far its address is ahead of its place in the track; null if it has no address. */
type Probe = [sector: number, lead: number | null];

/** Splits raw tracks wherever the addresses in their sectors jump, as they do over a gap that was left out. */
export async function followStamps(tracks: Run[]): Promise<Run[]> {
  let probes = 0;

  async function split(track: Run): Promise<Run[]> {
    const { reader, offset, sectorSize, sectors } = track;
    const starts: [sector: number, lead: number][] = [];
    // No check covers a Mode 2 header, so an address counts only if the next sector's follows on.
    const probe = async (sector: number): Promise<Probe> => {
      checkCount('breaks in the addresses of the sectors', ++probes, LIMITS.addressProbes);
      const { bytes } = await reader.read(offset + sector * sectorSize, 2 * sectorSize);
      const address = stampedAddress(bytes);
      const follows = address !== null && stampedAddress(bytes.subarray(sectorSize)) === address + 1;
      return [sector, follows ? address - sector : null];
    };
    const record = ([sector, lead]: Probe): void => {
      if (lead !== null && lead !== starts.at(-1)?.[1]) starts.push([starts.length > 0 ? sector : 0, lead]);
    };
    const bisect = async (low: Probe, high: Probe): Promise<void> => {
      const span = high[0] - low[0];
      if (span <= 1 || (low[1] === high[1] && (low[1] !== null || span <= SHORTEST_TRACK)))
        return record(high);
      const middle = await probe(low[0] + (span >> 1));
      await bisect(low, middle);
      await bisect(middle, high);
    };
    const first = await probe(0);
    record(first);
    await bisect(first, await probe(sectors - 2));
    if (starts.length === 0) return [track];
    return starts.map(([sector, lead], i) =>
      sliceRun({ ...track, address: lead, stamp: lead }, sector, starts.at(i + 1)?.[0]),
    );
  }

  const runs: Run[] = [];
  for (const track of tracks)
    for (const run of isRaw(track.sectorSize) && track.sectors > 1 ? await split(track) : [track])
      runs.push(run);
  return runs;
}
