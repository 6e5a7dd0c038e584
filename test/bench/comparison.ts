export async function benchComparison() {}
