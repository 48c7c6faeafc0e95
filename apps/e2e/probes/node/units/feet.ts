export const convert = (metres: number) => metres / 0.3048;
