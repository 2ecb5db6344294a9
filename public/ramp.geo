// A 15 degree ramp for the free-stream case. At Mach 2 its shock stands at 45.34 degrees.
//   gmsh -2 ramp.geo
DefineConstant[ size = 0.05 ];

Point(1) = {0, 0, 0, size};
Point(2) = {0.5, 0, 0, size};
Point(3) = {1.5, Tan(15 * Pi / 180), 0, size};
Point(4) = {1.5, 1.2, 0, size};
Point(5) = {0, 1.2, 0, size};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Curve("wall") = {1, 2};
Physical Curve("outlet") = {3};
Physical Curve("farfield") = {4};
Physical Curve("inlet") = {5};
Physical Surface("gas") = {1};
