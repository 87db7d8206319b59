import { defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { NO_MONEY } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { businessDate, recordId } from '../../../kernel/schemas.ts';
import { loadSheet } from '../arithmetic/sheet.ts';
import { blankOr } from '../inputs.ts';
import { checkRequest } from '../making/checks.ts';
import { touched } from '../model/loan.ts';
import { nextNumber } from '../model/numbers.ts';
import { asEntered, requireOnFile } from '../model/parties.ts';
import { otherProduction } from '../model/same-production.ts';
import { checkTerms } from './calculate.ts';
import { aboutLdp, payLdp, requireLdp } from './commands.ts';
import { NOTHING_PAID } from './pay.ts';
import { isDraft, type Ldp, ldpRequest, ldps, nameOfLdp, seriesOf } from './records.ts';

async function requireDraft(work: Work, about: Parameters<typeof requireLdp>[1]): Promise<Ldp> {
  const ldp = await requireLdp(work, about);
  return isDraft(ldp) ? ldp : refuse({ message: `${nameOfLdp(ldp)} has already been approved.` });
}

/** No rate is needed to save, so a request is kept while a missing one is looked up. */
export const saveLdp = defineCommand({
  name: 'ldps.save',
  title: 'Save an LDP or graze-out request',
  roles: ['clerk'],
  input: ldpRequest
    .omit({ approvedOn: true })
    .extend({ ldpId: blankOr(recordId), version: blankOr(recordId) }),
  async run(work, { ldpId, version, ...typed }) {
    const earlier = ldpId === null ? null : await requireDraft(work, { ldpId, version: version ?? '' });
    const request = { ...typed, approvedOn: typed.appliedOn };
    checkRequest(work, await loadSheet(work, request.year), request);
    checkTerms(request);
    await requireOnFile(work, request.parties);
    const isRenumbered =
      !earlier || seriesOf(earlier.request) !== seriesOf(request) || earlier.year !== request.year;
    const number = isRenumbered ? await nextNumber(work, seriesOf(request), request.year) : earlier.number;
    const filed = {
      id: earlier?.id ?? work.newId('ldp'),
      county: work.county,
      year: request.year,
      number,
      parties: asEntered(request.parties),
    };
    const unfigured = {
      lots: [],
      quantity: '0',
      rate: '0',
      gross: NO_MONEY,
      steps: [],
      receiptKeys: [],
      interestRate: null,
    };
    const saved = touched(work, { ...filed, ...unfigured, ...NOTHING_PAID, request });
    work.put(ldps, saved);
    return { id: saved.id, version: saved.version };
  },
});

export const approveLdp = defineCommand({
  name: 'ldps.approve',
  title: 'Approve the request',
  roles: ['director'],
  input: aboutLdp.extend({ approvedOn: businessDate, ...otherProduction.shape }),
  run: async (work, input) => payLdp.run(work, { ...(await requireDraft(work, input)).request, ...input }),
});

export const cancelLdpDraft = defineCommand({
  name: 'ldps.cancelDraft',
  title: 'Cancel an LDP or graze-out request',
  roles: ['clerk'],
  input: aboutLdp,
  run: async (work, input) => work.remove(ldps, ldps.key(await requireDraft(work, input))),
});
