const MAX_NAME_BYTES = 120;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\.|$)/;

/** One path component that is safe on Windows, macOS and Linux: lower case, no spaces, any script. */
export function safeName(text: string): string {
  const characters = [
    ...text
      .toLowerCase()
      .normalize('NFC')
      .replace(/[^\p{L}\p{M}\p{N}._]+/gu, '-')
      .slice(0, 2 * MAX_NAME_BYTES)
      .toWellFormed(),
  ];
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES) characters.pop();
  return (
    characters
      .join('')
      .replace(/^[-.]+|[-.]+$/g, '')
      .replace(WINDOWS_DEVICE, '$1_') || 'untitled'
  );
}
