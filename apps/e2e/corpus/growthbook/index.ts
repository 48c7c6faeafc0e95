/** @ToNativeClass */
export { GrowthBook } from '@growthbook/growthbook';
