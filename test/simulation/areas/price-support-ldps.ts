import { payables } from '#shared/finance/payables';
import { payLdp, recordLdpViolation, removeLdp } from '#shared/programs/price-support/ldp/commands';
import { approveLdp, cancelLdpDraft, saveLdp } from '#shared/programs/price-support/ldp/drafts';
import { recordPaperLdp } from '#shared/programs/price-support/ldp/paper';
import { isDraft, ldps } from '#shared/programs/price-support/ldp/records';
import { PROGRAM_CODES } from '#shared/programs/price-support/terms';
import { counterOf } from '../../support/areas/price-support.ts';
import { onAny } from '../clerk.ts';
import { APPLIED_ON, onPaper, onReceipt, partiesOf } from '../loan-counter.ts';
import { YEAR } from '../setting.ts';

async function request(clerk) {
  const counter = counterOf(clerk);
  const parties = partiesOf(clerk);
  const input = counter.request({
    year: YEAR,
    appliedOn: APPLIED_ON,
    parties,
    approvedOn: APPLIED_ON,
    ...(clerk.random.chance(0.6)
      ? { type: 'receipt', ...onReceipt(clerk) }
      : { bins: [{ quantity: clerk.dollars(200, 205) }] }),
    ...(await counter.otherProduction()),
  });
  await clerk.tryOne([
    ...Array(2).fill([payLdp, input]),
    [saveLdp, input],
    [recordPaperLdp, { ...input, ...onPaper(clerk, parties, clerk.dollars(30, 90)), authorization: 'State' }],
  ]);
  if (clerk.random.chance(0.7)) await change(clerk);
}

const change = onAny(
  ldps,
  async (ldp, clerk) => {
    if (clerk.random.chance(0.5)) await clerk.tryToSign(({ program }) => program === PROGRAM_CODES.ldp);
    const seen = { ldpId: ldp.id, version: ldp.version, ...(await counterOf(clerk).otherProduction()) };
    return isDraft(ldp)
      ? [
          [approveLdp, { ...seen, approvedOn: clerk.today }],
          [cancelLdpDraft, seen],
        ]
      : [
          [payLdp, { ...ldp.request, ...seen, value: clerk.random.pick(['1.3', '1.7']) }],
          [
            recordLdpViolation,
            { ...seen, cause: 'certification', quantity: '50', discoveredOn: clerk.today },
          ],
          [removeLdp, { ...seen, reason: 'Simulated' }],
        ];
  },
  ({ removedOn }) => !removedOn,
);

export const area = {
  extra: 'price-support',
  actions: [
    { weight: 4, run: request },
    { weight: 3, run: change },
  ],
  reached: ({ commits }) => ({
    'signed LDP payments canceled': commits
      .filter(({ envelope }) => envelope.name === removeLdp.name)
      .flatMap(({ changes }) => changes)
      .filter(({ table, before, after }) => table === payables && before?.signed && !after.signed).length,
  }),
};
