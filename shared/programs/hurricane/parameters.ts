import { hurricaneParameter as figure } from '../../applications/hurricanes/parameter.ts';
import { assumed, type Parameter, sourced } from '../../kernel/parameters.ts';

export const HIP_FIGURES = {
  rate: figure(
    'hip.rate',
    'HIP: part of the indemnity or NAP payment that is paid',
    'percent',
    sourced('0.3', '5-DAP par. 719 A'),
  ),
  cap: figure(
    'hip.cap',
    "HIP: cap on a NAP crop's expected value",
    'percent',
    sourced('0.95', '5-DAP par. 719 A'),
  ),
  deductsFromNapCap: figure(
    'hip.nap-deductions',
    'HIP: the NAP payment and production come off the cap (1 yes, 0 no)',
    'number',
    assumed('1', '5-DAP par. 719 A and 840 B deduct them, and 852 B does not'),
  ),
} as const;

function tierRate(tier: string, rate: string): Parameter {
  return figure(
    `tip.tier-${tier}`,
    `TIP: tier ${tier} rate per acre`,
    'dollars',
    sourced(rate, '5-DAP par. 732 A'),
  );
}

export const TIER_RATES = {
  I: tierRate('I', '750'),
  II: tierRate('II', '300'),
  III: tierRate('III', '200'),
  IV: tierRate('IV', '90'),
} as const;

export const PARAMETERS: readonly Parameter[] = [...Object.values(HIP_FIGURES), ...Object.values(TIER_RATES)];
