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

primedivisors(n) = factor(n)[,1]~;

choose(a, known) =
{
  setrand(1);
  removeprimes(addprimes()); addprimes(known);
  E = ellminimalmodel(ellinit(a), &change);
  my(cubic = 'x^3 + E.b2*'x^2 + 8*E.b4*'x + 16*E.b6);
  [if(polisirreducible(cubic), abs(nfdisc(cubic)), 1)]
};

descend(list) =
{
  prepared = ellrankinit(E);
  my(found = ellrank(prepared, 0, decode(list)));
  concat(found[1..2], encode(found[4]))
};

certify() = [bnfcertify(prepared[3][1])];

\\ A point may be far smaller on an isogenous curve.
searchfurther(list, effort) =
{
  my(points = ellrank(prepared, effort, decode(list))[4], class = ellisomat(E)[1]);
  for(i = 2, #class,
    foreach(ellrank(ellinit(class[i][1]), effort)[4], P, points = concat(points, [ellisogenyapply(class[i][3], P)])));
  encode(points)
};

\\ Birch and Swinnerton-Dyer's formula foretells the height of a Heegner point.
heegnerheight() = localbitprec(32); [if(ellrootno(E) == 1, 0, floor(ellL1(E, 1) / ellbsd(E) * 100))];
heegner() = encode([ellheegner(E)]);
saturate(list, bound) = encode(ellsaturation(E, decode(list), bound));
cremona() = iferr(Vec(Vecsmall(ellidentify(E)[1][1])), failure, []);

\\ Each polynomial is a list of terms: a coefficient, and the exponent of each generator.
evaluate(terms, at) = sum(i = 1, #terms, terms[i][1] * prod(j = 1, #terms[i] - 1, if(terms[i][j + 1], at[j]^terms[i][j + 1], 1)));
finitegroup(p, degree, relations, a) =
{
  my(one = if(degree == 1, Mod(1, p), ffgen([p, degree], 'g)^0), at = []);
  foreach(relations, terms, at = concat(at, polrootsmod(one * evaluate(terms, concat(at, 'x)))[1]));
  ellgroup(ellinit([one * evaluate(terms, at) | terms <- a]))
};
