import type { Command } from 'commander';
import { count } from '../../../shared/base/words.ts';
import { type AuditOutcome, isProved } from '../../../shared/model/workflow/audit.ts';
import { withJobFlags } from '../flags.ts';
import { type JobFlags, runAndReport } from '../run-job.ts';
import { EXIT, printMessage } from '../terminal.ts';

function describe(outcome: AuditOutcome): string | null {
  const { source, width, height, encoding, exceptions } = outcome;
  const listed = exceptions === null ? '' : `, ${count(exceptions, 'exception')}`;
  return isProved(outcome) ? `${source}: proved lossless, ${width} × ${height} ${encoding}${listed}` : null;
}

export function register(program: Command): void {
  withJobFlags(
    program
      .command('audit')
      .description('check masters against the proof inside them, with no disc or catalogue')
      .argument('<input...>', 'files, folders or bags'),
  ).action(async (inputs: string[], flags: JobFlags) => {
    const job = (await import('../../convert/audit.ts')).auditJob(inputs);
    await runAndReport(job, flags, describe);
    const outcomes = await job.finished;
    const { auditSummary } = await import('../../../shared/recovery/audit-summary.ts');
    printMessage(auditSummary(outcomes));
    if (!outcomes.some(isProved)) process.exitCode = EXIT.failure;
  });
}
