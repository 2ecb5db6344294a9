// The domain of the double Mach reflection. Its wall starts at x = 1/6.
//   gmsh -2 double-mach.geo
// For about 15,000 triangles, add: -setnumber size 0.025
DefineConstant[ size = 0.05 ];

Point(1) = {0, 0, 0, size};
Point(2) = {1 / 6, 0, 0, size};
Point(3) = {4, 0, 0, size};
Point(4) = {4, 1, 0, size};
Point(5) = {0, 1, 0, size};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Curve("inflow") = {1, 5};
Physical Curve("wall") = {2};
Physical Curve("outflow") = {3};
Physical Curve("top") = {4};
Physical Surface("gas") = {1};
