/** Sixteen bytes that nothing else uses. */
const SPARE: usize = 16;

/** For a constant that a loop needs. V8 builds a literal vector afresh at each use, but keeps a loaded one in a register. */
export function held(constant: v128): v128 {
  v128.store(SPARE, constant);
  return v128.load(SPARE);
}
