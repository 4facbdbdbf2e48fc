import { count, figure } from '../base/words.ts';
import { type Audited, isProved } from '../model/workflow/audit.ts';
import { isRendered } from '../pipeline/recipes/look.ts';

const isRenderedCopy = ({ status, encoding }: Audited): boolean =>
  status === 'skipped' && encoding !== null && isRendered(encoding);

/** A sound bag has more copies than masters, so a bare count of proofs would look like a failure. */
export function auditSummary(outcomes: Audited[]): string {
  const proved = outcomes.filter(isProved).length;
  if (proved === 0) return 'Nothing could be proved.';
  const summary = `${figure(proved)} of ${count(outcomes.length, 'file')} proved lossless.`;
  const others = outcomes.length - proved;
  return others > 0 && outcomes.filter(isRenderedCopy).length === others
    ? `${summary} The rest are rendered copies, which never hold a proof.`
    : summary;
}
