import { describe, expect, test } from 'vitest';
import {
  saveNrcsOffices,
  setFundEligibility,
  setPracticeEligibility,
  setProgramEligibility,
} from '#shared/programs/conservation/setup/commands';
import { addFundCode, grantFundCode } from '#shared/programs/conservation/setup/fund-codes';
import { saveNationalPractice } from '#shared/programs/conservation/setup/practices';
import { countySetup } from '#shared/programs/conservation/setup/queries';
import { CONTRACTS, openConservation, rowsOf } from '../../../support/areas/conservation.ts';

describe('the county table', () => {
  test('CON-C1 a program set to N takes its funds and practices with it, and Y restores none', async () => {
    const { office, sections, applicationInput } = await openConservation(0);
    expect(rowsOf((await sections('eligibility'))[2])[0]).toBe('GRP|314|Brush management|AC|0.9|');
    const off = { program: 'GRP', isEligible: false };
    expect((await office.refusal(setProgramEligibility, off)).message).toMatch('4 practices and 3 funds');
    await office.run(setProgramEligibility, { ...off, acceptsWarnings: true });
    expect((await office.refusal(setFundEligibility, { fund: CONTRACTS, isEligible: true })).message).toMatch(
      'GRP is not eligible',
    );
    await office.run(setProgramEligibility, { program: 'GRP', isEligible: true });
    expect((await office.ask(countySetup)).table).toMatchObject({ funds: [], practices: [] });
    expect((await office.refusal(...applicationInput())).field).toEqual(['after', 'primaryFund']);
  });

  test('CON-V01 CON-V02 CON-V03 levels, lifespans and offices keep to their limits', async () => {
    const { office } = await openConservation(0);
    await office.run(saveNationalPractice, {
      program: 'GRP',
      code: '528a',
      name: 'Grazing',
      unit: 'AC',
      highestLevel: '0.75',
      lifespanYears: 5,
    });
    const set = (after) =>
      office.refusal(setPracticeEligibility, {
        program: 'GRP',
        code: '528A',
        after: { isEligible: true, ...after },
      });
    expect((await set({})).message).toMatch('needs a level');
    expect((await set({ level: '0.8' })).message).toMatch('maximum is 75%');
    expect((await set({ level: '0.75', lifespanYears: 6 })).message).toMatch('5 years');
    const offices = Array.from({ length: 11 }, (_, count) => ({ name: `Office ${count}` }));
    expect((await office.refusal(saveNrcsOffices, { after: { offices } })).message).toMatch('at most 10');
  });

  test("CON-C2 another State's fund is usable once it is granted", async () => {
    const { office, allocate, columns } = await openConservation(0);
    const nebraska = await office.neighbor('31001');
    const { fund } = await nebraska.run(addFundCode, { program: 'GRP', number: '5001', year: 2010 });
    expect((await office.refusal(setFundEligibility, { fund, isEligible: true })).message).toMatch(
      'another State',
    );
    expect((await office.refusal(grantFundCode, { fund, county: office.county })).message).toMatch(
      'Only the Nebraska office',
    );
    await nebraska.run(grantFundCode, { fund, county: office.county });
    await office.run(setFundEligibility, { fund, isEligible: true });
    await allocate(700, fund);
    expect(await columns(fund)).toBe('700/0/0/0/700');
  });
});
