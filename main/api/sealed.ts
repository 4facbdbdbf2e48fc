import { concat } from '../../shared/bytes.ts';
import { seal } from '../../shared/envelope.ts';

/** A value with byte arrays in it, for a worker to `unseal`. */
export function sealedResponse(value: unknown): Response {
  return new Response(concat(seal(value)), { headers: { 'Content-Type': 'application/octet-stream' } });
}
