import { contractPrintout, type Namer, sharesColumn } from '../../applications/farm-contracts.ts';
import { describeRecord } from '../../reports/describe.ts';
import { type Column, column, gridOf, type Section } from '../../reports/grid.ts';
import { type BaseCrop, CONTRACT_FIELDS, type Contract, FINDING_FIELDS, type Planting } from './contract.ts';
import { PAST_YEARS } from './tables.ts';

export function contractSections(contract: Contract, nameOf: Namer): Section[] {
  const shared: Column<Pick<BaseCrop, 'crop' | 'shares'>>[] = [
    column('Crop', 'text', ({ crop }) => crop),
    sharesColumn(nameOf),
  ];
  const bases = [
    column<BaseCrop>('Direct yield', 'number', ({ directYield }) => directYield),
    column<BaseCrop>('Counter-cyclical yield', 'number', ({ cyclicalYield }) => cyclicalYield),
    column<BaseCrop>('Base acres', 'number', ({ baseAcres }) => baseAcres, { total: true }),
  ];
  const planted = [
    column<Planting>('Past five yields', 'text', (planting) =>
      PAST_YEARS.map((name) => planting[name]).join(', '),
    ),
    column<Planting>('Actual yield', 'number', ({ actualYield }) => actualYield ?? ''),
    column<Planting>('Premium per acre', 'money', ({ premium }) => premium),
    column<Planting>('Planted acres', 'number', ({ plantedAcres }) => plantedAcres),
  ];
  const choices = CONTRACT_FIELDS.filter(({ kind }) => kind !== 'list' && kind !== 'farm');
  const { standing, favAcres, assessments } = contract.findings;
  const hasFindings = standing !== 'in force' || favAcres.length + assessments.length > 0;
  const hasPlantings = contract.election === 'ACRE' && contract.plantings.length > 0;
  return [
    ...describeRecord(choices, contract, nameOf),
    { grid: gridOf([...shared, ...bases], contract.crops) },
    ...(hasPlantings
      ? [{ title: 'Planted crops', grid: gridOf([...shared, ...planted], contract.plantings) }]
      : []),
    ...(hasFindings
      ? describeRecord(FINDING_FIELDS, contract.findings, nameOf, "The committee's findings")
      : []),
  ];
}

export const PRINTOUTS = [contractPrintout('DCP/ACRE contract (CCC-509)', contractSections)];
