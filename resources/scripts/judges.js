import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from './toolchain.js';

/** Outside programs that judge our files in the tests, and the Debian package of each. */
const JUDGES = {
  chromium: 'chromium',
  ffmpeg: 'ffmpeg',
  gm: 'graphicsmagick',
  convert: 'imagemagick',
  tificc: 'liblcms2-utils',
  tiffinfo: 'libtiff-tools',
  exiftool: 'libimage-exiftool-perl',
  opj_decompress: 'libopenjp2-tools',
  jpylyzer: 'python3-jpylyzer',
  xmllint: 'libxml2-utils',
  genisoimage: 'genisoimage',
};

/**
 * @param {string} program
 * @returns {string | undefined}
 */
export function findProgram(program) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}

export function provideJudges() {
  const missing = Object.entries(JUDGES)
    .filter(([program]) => !findProgram(program))
    .map(([, name]) => name);
  if (missing.length === 0) return;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    run('apt-get', ['update', '-qq'], { env });
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'fonts-dejavu-core', ...missing], {
      env,
    });
  } else {
    console.error(
      `Tests that need an outside judge will be skipped. On Debian, get the judges with:\n  sudo apt-get install ${missing.join(' ')}`,
    );
  }
}
