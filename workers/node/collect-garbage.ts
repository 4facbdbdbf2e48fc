/**
 * Collects this thread's garbage now. A handle to shared memory is tiny, so V8 sees no reason to, and a finished
 * job's rasters would stay for as long as the thread idles. Does nothing where Node is built without its inspector.
 */
export async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  const { Session } = await import('node:inspector/promises');
  const session = new Session();
  session.connect();
  try {
    await session.post('HeapProfiler.collectGarbage');
  } finally {
    session.disconnect();
  }
}
