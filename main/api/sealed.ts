import { blankEnvelope, seal, unseal } from '../../shared/envelope.ts';
import { spareBuffer } from '../../shared/spare-buffers.ts';

/** A value with byte arrays in it, for a worker to `unseal`. */
export function sealedResponse(value: unknown): Response {
  return new Response(seal(value), { headers: { 'Content-Type': 'application/octet-stream' } });
}

/** Gives `use` the value in a request's body of `length` bytes. Its byte arrays last until `use` is done. */
export async function withUnsealed<T>(
  { body }: Request,
  length: number,
  use: (value: T) => Promise<unknown>,
): Promise<void> {
  const envelope = blankEnvelope(length);
  let received = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    envelope.set(chunk, received);
    received += chunk.length;
  }
  await use(unseal<T>(envelope.subarray(0, received)));
  spareBuffer(envelope.buffer);
}
