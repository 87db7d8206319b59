import { isUnsourced } from '../../kernel/explanation.ts';
import { formatPercent } from '../../kernel/format.ts';
import type { Figure } from '../../kernel/parameters.ts';

/** `4.5% (assumed)`: a rate that no source gave is never shown without saying so. */
export function formatRate(rate: Figure, unit = ''): string {
  return `${formatPercent(rate.value)}${unit}${isUnsourced(rate) ? ` (${rate.status})` : ''}`;
}
