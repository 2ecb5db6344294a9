// The domain of the isentropic vortex. Sizes 1 and 0.5 give the two meshes of the convergence study.
DefineConstant[ size = 1 ];

Point(1) = {-10, -10, 0, size};
Point(2) = {10, -10, 0, size};
Point(3) = {10, 10, 0, size};
Point(4) = {-10, 10, 0, size};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

Physical Curve("farfield") = {1:4};
Physical Surface("gas") = {1};
