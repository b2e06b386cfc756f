function y = hartmann(x)
%HARTMANN The paper's rescaled Hartmann function on [0, 1]^6, with minimum -3.04246.
%   treebo optimize --objective matlab/examples/hartmann.m --dim 6 --lower 0 --upper 1
  alpha = [1, 1.2, 3, 3.2];
  A = [10, 3, 17, 3.5, 1.7, 8
       0.05, 10, 17, 0.1, 8, 14
       3, 3.5, 1.7, 10, 17, 8
       17, 8, 0.05, 10, 0.1, 14];
  P = 1e-4 * [1312, 1696, 5569, 124, 8283, 5886
              2329, 4135, 8307, 3736, 1004, 9991
              2348, 1451, 3522, 2883, 3047, 6650
              4047, 8828, 8732, 5743, 1091, 381];
  exponents = sum(A .* (x(:)' - P) .^ 2, 2);
  y = -(2.58 + sum(alpha(:) .* exp(-exponents))) / 1.94;
end
