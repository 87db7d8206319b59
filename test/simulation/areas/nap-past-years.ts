import { approveApplications, recordSignatures } from '#shared/applications/life-cycle';
import { applications, versionOf } from '#shared/applications/records';
import { allotFunds } from '#shared/finance/allot-funds';
import { markEnclosed, openRequest } from '#shared/payments/closed-year/assemble';
import { closedYearFile } from '#shared/payments/closed-year/queries';
import { closedYearRequests } from '#shared/payments/closed-year/records';
import {
  authorizeRequest,
  denyRequest,
  reopenRequest,
  submitRequest,
  verifyRequest,
  withdrawRequest,
} from '#shared/payments/closed-year/review';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { keyOverpayment, nap20File } from '#shared/programs/nap/nap20/overpayments';
import { saveWorksheets } from '#shared/programs/nap/nap20/program';
import { keyedOverpayments } from '#shared/programs/nap/nap20/records';
import { FISCAL_YEARS } from '../setting.ts';

const [NAP20_YEAR, CLOSED_YEAR, producerId] = [1999, 2004, 'Dot'];

async function setUpOffice(clerk, position) {
  const after = { ...ALL_IN_ORDER, person: 'Yes' };
  const records = [NAP20_YEAR, CLOSED_YEAR].map((year) => ({ producerId, year, after }));
  if (position === 0) await clerk.attempt(saveEligibility, { records });
  for (const fiscalYear of FISCAL_YEARS)
    await clerk.attempt(allotFunds, { fiscalYear, accountingCode: 'NAP20', amount: '5000' });
  await enterWorksheet(clerk);
}

async function enterWorksheet(clerk) {
  const onFile = () => clerk.any(applications, ({ programId }) => programId === 'nap20');
  const group = { unitNumber: '1', summaryCrop: '83', summaryType: '1', locationCounty: clerk.county };
  const after = { producerId, ...group, flag: 'Y', gross: clerk.dollars(200, 900) };
  await clerk.attempt(saveWorksheets, {
    applications: [{ year: NAP20_YEAR, before: (await onFile())?.details, after }],
  });
  const sheet = await onFile();
  const decision = sheet && { items: [{ id: sheet.id, version: versionOf(sheet) }], on: clerk.today };
  if (decision)
    for (const command of [recordSignatures, approveApplications]) await clerk.attempt(command, decision);
}

async function keyOrCorrect(clerk) {
  const sheet = await clerk.any(applications, ({ programId }) => programId === 'nap20');
  const [paid] = sheet ? (await clerk.ask(nap20File, { id: sheet.id })).ceilings : [];
  if (!paid || clerk.random.chance(0.3)) return enterWorksheet(clerk);
  const keyed = {
    producerId: paid.producerId,
    ceiling: paid.amount,
    amount: clerk.dollars(1, 150),
    basis: '10-428',
  };
  return clerk.attempt(keyOverpayment, { id: sheet.id, ...keyed });
}

async function requestClosedYear(clerk) {
  const request = {
    program: 'NAP',
    year: CLOSED_YEAR,
    payeeId: producerId,
    reference: 'Unit 1',
    amount: '900',
  };
  const onFile = await clerk.any(closedYearRequests);
  const id = onFile?.id ?? (await clerk.attempt(openRequest, { ...request, reason: 'Appeal' })).result?.id;
  const file = id && (await clerk.ask(closedYearFile, { id }));
  if (!file) return;
  const seen = { id, version: file.version };
  if (onFile && clerk.random.chance(0.3))
    await clerk.attempt(withdrawRequest, { ...seen, reason: 'In error' });
  if (onFile) await clerk.attempt(reopenRequest, { ...seen, reason: 'Misread' });
  const items = file.checklist.map(({ document, producerId: about }) => ({ document, producerId: about }));
  await clerk.attempt(markEnclosed, { id, items, isEnclosed: true });
  await clerk.attempt(submitRequest, seen, 'colleague');
  await clerk.attempt(verifyRequest, seen);
  if (clerk.random.chance(0.2)) await clerk.attempt(denyRequest, { ...seen, reason: 'Too late' });
  await clerk.attempt(authorizeRequest, { ...seen, number: 'N-1', amount: clerk.dollars(500, 900) });
}

export const area = {
  extra: 'nap',
  order: 62,
  setUp: (world) => world.inEachOffice(setUpOffice),
  actions: [
    { weight: 1, run: keyOrCorrect },
    { weight: 1, run: requestClosedYear },
  ],
  reached: async ({ view }) => ({ 'NAP20 overpayments keyed': (await view.scan(keyedOverpayments)).length }),
};
