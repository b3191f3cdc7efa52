add_folder(ball.cpp redelmeier.cpp)
