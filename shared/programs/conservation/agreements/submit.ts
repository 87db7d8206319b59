import type { Work } from '../../../kernel/commands/definitions.ts';
import { present } from '../../../kernel/invariant.ts';
import { decimal } from '../../../kernel/money.ts';
import { submitUnlessKeyed } from '../../../payments/keying-guard.ts';
import { type GrossLine, type Line, lines } from '../../../payments/lines.ts';
import { demandBeforePaying } from '../../../payments/overpayments/demand.ts';

/**
 * Hands one program's lines to the payment process, and returns their results in order. A replaced CCC-1245 or a
 * contract entered again has a new line, so what the old one paid is offset from it (CON-16).
 */
export async function submitEarnings(
  work: Work,
  gross: readonly GrossLine[],
  existing: ReadonlyMap<string, Line>,
  trigger: string,
): Promise<Line[]> {
  const lineIds = submitUnlessKeyed(work, gross, existing, trigger);
  await work.deliverEvents();
  const found = await work.getMany(lines, lineIds);
  const results = lineIds.map((id) => present(found.get(id), 'the payment line'));
  const toPay = results.filter(({ earned, settled }) => decimal(earned).gt(settled));
  if (toPay[0])
    await demandBeforePaying(
      work,
      toPay[0].program,
      toPay.map(({ payeeId }) => payeeId),
    );
  return results;
}
