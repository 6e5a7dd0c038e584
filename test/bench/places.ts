export async function benchPlaces() {}
