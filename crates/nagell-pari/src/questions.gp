\\ Each function gives a vector of integers. A point is three of them: x = X/Z and y = Y/Z.
\\ E is the minimal model of the curve that was last chosen, and `change` leads to it.

decode(list) = vector(#list / 3, i, ellchangepoint([list[3*i - 2], list[3*i - 1]] / list[3*i], change));
encode(points) =
{
  my(list = []);
  foreach(points, P,
    if(#P == 2, my(Q = ellchangepointinv(P, change), Z = denominator(Q)); list = concat(list, [Q[1]*Z, Q[2]*Z, Z])));
  list
};

\\ A process that has served one computation must answer the next as a new process would.
forget() = setrand(1); removeprimes(addprimes());

primedivisors(n) = factor(n)[,1]~;

choose(a, known) =
{
  forget(); addprimes(known);
  E = ellminimalmodel(ellinit(a), &change);
  prepared = 0;
  \\ ellrank orders the real roots in floating point, and two of them may agree in as many bits as c6 has.
  bits = max(128, 2 * exponent(max(abs(E.c4), abs(E.c6))));
  my(cubic = 'x^3 + E.b2*'x^2 + 8*E.b4*'x + 16*E.b6);
  [if(polisirreducible(cubic), abs(nfdisc(cubic)), 1)]
};

prepare() = if(prepared == 0, prepared = ellrankinit(E));

descend(list) =
{
  localbitprec(bits); prepare();
  my(found = ellrank(prepared, 0, decode(list)));
  concat(found[1..2], encode(found[4]))
};

\\ Each cover is a quartic with its map to E. If the Tate-Shafarevich group is finite, the rank has the parity of the bound.
selmer() =
{
  localbitprec(bits); prepare();
  my(covers = ell2cover(prepared), points = []);
  my(upper = #covers - #[n | n <- elltors(E)[2], n % 2 == 0]);
  foreach(covers, cover,
    foreach(hyperellratpoints(cover[1], 10000, 1), P,
      if(P[2], points = concat(points, [substvec(cover[2], ['x, 'y], P)]))));
  concat([upper % 2, upper], encode(points))
};

certify() = [bnfcertify(prepared[3][1])];

\\ On an isogenous curve a point may be far smaller, and the bound lower. E comes first, and the others are sorted.
minimalcoefficients(member) = ellminimalmodel(ellinit(member[1]))[1..5];
isogenyclass() =
{
  class = ellisomat(E)[1];
  class = concat(class[1..1], vecsort(class[^1], member -> minimalcoefficients(member)));
  concat(apply(minimalcoefficients, class))
};
searchfurther(number, list, effort) =
{
  localbitprec(bits);
  my([curve, there, back] = class[number]);
  my(found = if(number == 1, ellrank(prepared, effort, decode(list)), ellrank(ellinit(curve), effort)));
  concat(found[1..2], encode(if(number == 1, found[4], [ellisogenyapply(back, P) | P <- found[4]])))
};

\\ Birch and Swinnerton-Dyer's formula foretells the height of a Heegner point.
heegnerheight() = localbitprec(32); [if(ellrootno(E) == 1, 0, floor(ellL1(E, 1) / ellbsd(E) * 100))];
heegner() = encode([ellheegner(E)]);
saturate(list, bound) = localbitprec(bits); encode(ellsaturation(E, decode(list), bound));
cremona() = iferr(Vec(Vecsmall(ellidentify(E)[1][1])), failure, []);

largekernel(a) =
{
  my([curves, degrees] = ellisomat(ellinit(a)));
  for(i = 2, #curves,
    if(degrees[1, i] > 7 && isprime(degrees[1, i]), my(kernel = curves[i][2][3]); return(Vecrev(kernel / content(kernel)))));
  []
};

\\ Each polynomial is a list of terms: a coefficient, and the exponent of each generator.
evaluate(terms, at) = sum(i = 1, #terms, terms[i][1] * prod(j = 1, #terms[i] - 1, if(terms[i][j + 1], at[j]^terms[i][j + 1], 1)));

\\ The field is built one relation at a time. Each point is four polynomials: the two sides of x, and those of y.
\\ ellheight sums over all places of the field, so it is divided by the degree.
fieldheights(relations, a, points, scale) =
{
  my(modulus = 'y, at = []);
  foreach(relations, terms,
    my([wider, old, shift] = rnfequation(modulus, Mod(1, modulus) * evaluate(terms, concat(at, 'x)), 1));
    modulus = subst(wider, 'x, 'y);
    old = Mod(subst(lift(old), 'x, 'y), modulus);
    at = concat([subst(lift(root), 'y, old) | root <- at], Mod('y, modulus) - shift * old));
  my(values = [evaluate(terms, at) | terms <- concat(a, points)]);
  localbitprec(128 + 4 * sum(i = 1, #a, max(0, exponent(lift(values[i])))));
  my(curve = ellinit(values[1..5], nfinit(modulus)));
  vector(#points / 4, i,
    my(P = values[4*i + 2..4*i + 5]);
    round(ellheight(curve, [P[1] / P[2], P[3] / P[4]]) * scale / poldegree(modulus)))
};

\\ A multiple of the order of P in [low, high], by baby steps and giant steps.
annihilator(curve, P, low, high) =
{
  my(stride = sqrtint(high - low) + 1, babies = Map(), Q = [0], j);
  for(i = 0, stride - 1, mapput(babies, Q, i); Q = ellsub(curve, Q, P));
  my(step = ellneg(curve, Q));
  Q = ellmul(curve, P, low);
  forstep(n = low, high, stride, if(mapisdefined(babies, Q, &j), return(n + j)); Q = elladd(curve, Q, step))
};

\\ Mestre's count. The orders of points on the curve and on its twist leave one number in Hasse's interval, if the field
\\ has more than 49 elements (Cremona and Sutherland, J. Theor. Nombres Bordeaux 22, 2010).
mestre(curve, q) =
{
  my(width = sqrtint(4 * q), low = q + 1 - width, high = q + 1 + width, residue = Mod(0, 1), least = low);
  my(sides = [[curve, 0], [ellinit(elltwist(curve)[1..5]), 2 * q + 2]]);
  while(least + residue.mod <= high,
    foreach(sides, side,
      my(P = random(side[1]), order = ellorder(side[1], P, annihilator(side[1], P, low, high)));
      residue = chinese(residue, Mod(side[2], order)));
    least = low + lift(residue - low));
  least
};

\\ gp 2.15's ellcard may loop for ever over a small extension field. Over a large one it may fail, and then gets the twist.
countpoints(p, degree, relations, a) =
{
  my(one = if(degree == 1, Mod(1, p), ffgen([p, degree], 'g)^0), at = []);
  foreach(relations, terms, at = concat(at, polrootsmod(one * evaluate(terms, concat(at, 'x)))[1]));
  finite = ellinit([one * evaluate(terms, at) | terms <- a]);
  my(q = p^degree);
  size = if(degree > 1 && q < 2^36, 0, iferr(ellcard(finite), failure, 0));
  hasellcard = size > 0;
  if(!hasellcard, size = if(q < 2^36, mestre(finite, q), 2 * q + 2 - ellcard(elltwist(finite))));
  [size]
};

\\ ellgroup needs ellcard. Two points generate the group if their exponent times the order of their Weil pairing is
\\ its size (Miller, J. Cryptology 17, 2004).
finitegroup(known) =
{
  addprimes(known);
  if(hasellcard, return(ellgroup(finite)));
  while(1,
    my(P = random(finite), Q = random(finite), larger = lcm(ellorder(finite, P, size), ellorder(finite, Q, size)));
    my(smaller = fforder(ellweilpairing(finite, P, Q, larger), larger));
    if(larger * smaller == size, return([n | n <- [larger, smaller], n > 1])))
};
