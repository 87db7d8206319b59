import { keysOf } from '../../kernel/collections.ts';
import type { Choice } from '../../kernel/fields.ts';

export const PLANT_KINDS = {
  fruit: 'Fruit or nut trees',
  pecan: 'Pecans',
  vine: 'Grape, kiwi or passion fruit',
  maple: 'Syrup maples',
  nursery: 'Nursery trees',
  ornamental: 'Bushes, Christmas or ornamental',
  potted: 'Potted trees',
} as const;

type PlantKind = keyof typeof PLANT_KINDS;

interface Practice {
  readonly label: string;
  /** The national maximum, in dollars. */
  readonly rate: string;
  readonly isRehabilitation?: true;
  /** The plants it is meant for, where that is not all. */
  readonly kinds?: readonly PlantKind[];
}

const isRehabilitation = true;

/** 1-TAP par. 301 A. Each is by the plant, but site preparation, which is by the acre. */
const TABLE = {
  '01': { label: 'Replace fruit or nut tree', rate: '8', kinds: ['fruit', 'pecan'] },
  '02': { label: 'Rehabilitate fruit or nut tree', rate: '15', kinds: ['fruit'], isRehabilitation },
  '03': { label: 'Replace vine', rate: '4', kinds: ['vine'] },
  '04': { label: 'Rehabilitate vine', rate: '3', kinds: ['vine'], isRehabilitation },
  '05': { label: 'Replace syrup maple', rate: '8', kinds: ['maple'] },
  '06': { label: 'Rehabilitate syrup maple', rate: '15', kinds: ['maple'], isRehabilitation },
  '07': { label: 'Replace nursery tree', rate: '5', kinds: ['nursery'] },
  '08': { label: 'Rehabilitate nursery tree', rate: '3', kinds: ['nursery'], isRehabilitation },
  '09': { label: 'Rehabilitate pecan', rate: '40', kinds: ['pecan'], isRehabilitation },
  '10': { label: 'Planting', rate: '2' },
  '11': { label: 'Pruning', rate: '7' },
  '12': { label: 'Rehabilitate bush or ornamental', rate: '4', kinds: ['ornamental'], isRehabilitation },
  '13': { label: 'Replace bush, ornamental or potted', rate: '2', kinds: ['ornamental', 'potted'] },
  '14': { label: 'Site preparation, acres', rate: '500' },
} as const satisfies Record<string, Practice>;

export type PracticeCode = keyof typeof TABLE;

export const PRACTICES: Readonly<Record<PracticeCode, Practice>> = TABLE;
export const PRACTICE_CODES: readonly PracticeCode[] = keysOf(TABLE).sort();

export const PECAN_REHABILITATION = '09';
export const PRUNING = '11';
export const SITE_PREPARATION = '14';

export function nameOfPractice(code: PracticeCode): string {
  return `${code} ${PRACTICES[code].label}`;
}

export const PRACTICE_CHOICES: readonly Choice[] = PRACTICE_CODES.map((value) => ({
  value,
  label: nameOfPractice(value),
}));

export const ECP_PRACTICES = {
  'EC-1': 'EC-1 Debris removal',
  'EC-2': 'EC-2 Grading and leveling',
  other: 'Another ECP practice',
} as const;
