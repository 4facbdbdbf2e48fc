// The parts of Node that are quicker than what every platform has. In a browser there are none.

interface NodeModules {
  'node:buffer': {
    Buffer: {
      compare(a: Uint8Array, b: Uint8Array): number;
      from(
        buffer: ArrayBufferLike,
        offset?: number,
        length?: number,
      ): {
        fill(bytes: Uint8Array): void;
        write(text: string, encoding: 'latin1'): void;
        toString(encoding: 'base64'): string;
      };
    };
  };
  'node:crypto': {
    createHash(algorithm: 'sha256'): { update(bytes: Uint8Array): void; digest(encoding: 'hex'): string };
  };
  'node:zlib': {
    crc32(bytes: Uint8Array, before: number): number;
    deflateSync(bytes: Uint8Array, options: { level: number; chunkSize: number }): Uint8Array<ArrayBuffer>;
    inflateSync(
      bytes: Uint8Array,
      options: { maxOutputLength: number; chunkSize: number },
    ): Uint8Array<ArrayBuffer>;
  };
}

const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };

export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  return process?.getBuiltinModule?.(name) as NodeModules[Name] | undefined;
}
