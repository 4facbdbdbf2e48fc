// Raw CD sectors and CUE sheets, written from ECMA-130 and sharing no code with the reader.

const CRC_OF_BYTE = Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xd8018001 : 0);
  return crc;
});

function detectionCode(bytes) {
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_OF_BYTE[(crc ^ bytes[i]) & 255];
  return crc >>> 0;
}

const minuteSecondFrame = (sectors) =>
  [sectors / 4500, (sectors / 75) % 60, sectors % 75].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );

/** 2048-byte sectors as a dump of 2336, 2352 or 2448 bytes a sector. The parity is left blank. */
export function rawSectors(image, { size = 2352, mode = 2, address = 0, submode = 8 } = {}) {
  const count = Math.ceil(image.length / 2048);
  const dump = Buffer.alloc(count * size);
  const sector = Buffer.alloc(2352);
  for (let i = 0; i < count; i++) {
    sector.fill(0).fill(0xff, 1, 11);
    sector.write(`${minuteSecondFrame(address + i + 150).join('')}0${mode}`, 12, 'hex');
    const [checkedFrom, data] = mode === 1 ? [0, 16] : [16, 24];
    if (mode === 2) sector.set([0, 0, submode, 0, 0, 0, submode, 0], 16);
    sector.set(image.subarray(i * 2048, (i + 1) * 2048), data);
    sector.writeUInt32LE(detectionCode(sector.subarray(checkedFrom, data + 2048)), data + 2048);
    dump.set(sector.subarray(size === 2336 ? 16 : 0), i * size);
  }
  return dump;
}

/** A track stays in the file of the one before unless it names its own. `start` is in sectors. */
export function cueSheet(tracks) {
  return tracks
    .flatMap(({ file, mode = 'MODE2/2352', start = 0, pregap }, i) => [
      ...(file ? [`FILE "${file}" BINARY`] : []),
      `  TRACK ${String(i + 1).padStart(2, '0')} ${mode}`,
      ...(pregap ? [`    PREGAP ${minuteSecondFrame(pregap).join(':')}`] : []),
      `    INDEX 01 ${minuteSecondFrame(start).join(':')}`,
    ])
    .map((line) => `${line}\r\n`)
    .join('');
}
