export const convert = (metres: number) => metres / 1000;
