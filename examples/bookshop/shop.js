const twoDays = 2 * 24 * 60 * 60 * 1000;

export function order(price, discount, now) {
  return {
    paid: { amount: (Number(price.amount) * (1 - discount)).toFixed(2), currency: price.currency },
    arrival: new Date(now.getTime() + twoDays).toISOString().slice(0, 10),
  };
}
