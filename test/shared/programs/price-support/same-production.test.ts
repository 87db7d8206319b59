import { describe, expect, test } from 'vitest';
import { payLdp } from '#shared/programs/price-support/ldp/commands';
import { approveLdp, saveLdp } from '#shared/programs/price-support/ldp/drafts';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { formPreview } from '#shared/programs/price-support/views/previews';
import { amountsOf, counterOf, openCounter } from '../../../support/areas/price-support.ts';
import { CLAY } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';

const bins = (...quantities) => ({ bins: quantities.map((quantity) => ({ quantity })) });
const loads = (ticket) => ({ type: 'loads', loads: [{ ticket, quantity: '1100' }] });
const GRAZED = { type: 'graze-out', commodity: 'Wheat', class: 'HRW', acres: '100', yield: '30' };

describe('production that has no paper', () => {
  test('PS-C23 is paid on again only when the approver says it is other production', async () => {
    const { office, counter } = await openCounter();
    const first = await counter.ldp();
    const message = 'LDP 00001 is already for 1,100 bu of this producer’s 2005 Corn.';
    expect(
      (await office.ask(formPreview, { name: saveLdp.name, input: counter.request() })).warnings,
    ).toContain(message);
    const { id, version } = await office.run(saveLdp, counter.request());
    const approval = { ldpId: id, version, approvedOn: '2005-11-15' };
    for (const word of [{}, { isOtherProduction: true }, { seenIds: [first.id] }])
      expect(await office.refusal(approveLdp, { ...approval, ...word })).toMatchObject({
        message,
        conflict: { current: [first.id] },
      });
    await office.run(approveLdp, { ...approval, seenIds: [first.id], isOtherProduction: true });
    const { ldp } = await counter.ldpFile(id);
    expect(ldp.history[0].what).toBe('Approved, as other production than LDP 00001');
    await office.run(payLdp, counter.request({ ldpId: id, version: ldp.version, value: '1.4' }));
    expect((await office.unsigned()).sort()).toEqual(['550.00', '605.00']);
  });

  test.each([
    ['refused', bins('1100'), bins('600', '500')],
    ['refused', bins('1100', '300'), bins('300', '50')],
    ['refused', bins('1100'), loads('T1')],
    ['refused', loads(''), loads('')],
    ['refused', GRAZED, GRAZED],
    ['applied', loads('T1'), loads('T2')],
    ['applied', bins('1100'), bins('1101')],
    ['applied', bins('1100'), { commodity: 'Soybeans' }],
    ['applied', bins('1100'), { parties: [{ producerId: 'B', share: '1' }] }],
  ])('PS-C23 is %s after %j as %j', async (status, first, second) => {
    const { office, counter } = await openCounter();
    await counter.ldp(first);
    expect((await office.attempt(payLdp, counter.request(second))).status).toBe(status);
  });

  test('PS-V22 earns no LDP or second loan while under loan, nor comes back under loan after an LDP', async () => {
    const { office, counter } = await openCounter();
    const id = await counter.make();
    const request = counter.request(bins('6000'));
    expect((await office.refusal(payLdp, request)).message).toMatch('Loan 00001 is already for 6,000 bu');
    expect(await counter.refusal(disburseLoan, await counter.draft())).toMatch('already for 10,000 bu');
    const repaid = await counter.repay(id, 'repaid');
    await office.run(payLdp, request);
    await expect(counter.reverse(id, repaid.id)).rejects.toThrow('LDP 00001 is already for 6,000 bu');
  });

  test('PS-C23 is paid once when two workstations each call the same request other production', async () => {
    const network = await createNetwork({ today: '2005-11-15' });
    const desks = [await network.join(CLAY), await network.join(CLAY)].map((desk) =>
      Object.assign(desk, { year: 2005 }),
    );
    await desks[0].people('A');
    await counterOf(desks[0]).tables();
    await counterOf(desks[0]).ldp();
    await settle(...desks);
    for (const desk of desks) await counterOf(desk).ldp();
    await settle(...desks);
    expect(amountsOf(await desks[1].payables())).toEqual(['550.00', '550.00']);
    expect((await desks[1].exceptions())[0].reason.message).toMatch('LDP 00002 is already for');
  });
});
