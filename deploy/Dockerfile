# From the project's root: docker build -f deploy/Dockerfile -t ronda:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -Pdistribution -pl modules/cli -am package \
    && mkdir /opt/ronda \
    && tar -xzf modules/cli/target/ronda-*.tar.gz -C /opt/ronda --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/ronda /opt/ronda
RUN install -d -o 10001 -g 10001 /var/lib/ronda
USER 10001:10001
WORKDIR /var/lib/ronda
# A container is reached from outside its loopback, so it starts only when given RONDA_HTTP_TOKENS.
ENV RONDA_HTTP_HOST=0.0.0.0 \
    RONDA_ROADS_CACHE=/var/lib/ronda/roads \
    JAVA_OPTS="-XX:+UseG1GC -XX:MaxRAMPercentage=65 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8080
ENTRYPOINT ["/opt/ronda/bin/ronda"]
CMD ["serve"]
